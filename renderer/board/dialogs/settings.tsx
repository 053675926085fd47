import { Keyboard, Maximize, Volume2, VolumeX } from 'lucide-react';
import type { ReactNode } from 'react';
import { LanguagePicker } from '../../i18n/language-picker.tsx';
import { Button } from '../../ui/button.tsx';
import { Facts } from '../../ui/surfaces.tsx';
import type { Chime } from '../chime.ts';
import { keyHelp } from '../keys.ts';
import { t } from '../messages/index.ts';
import { BoardDialog } from './dialog.tsx';

export const textScales = [0.85, 1, 1.25, 1.5, 2];

const toggleFullScreen = (): void =>
  void (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen());

interface SettingsProps {
  readonly textScale: number;
  readonly onTextScale: (scale: number) => void;
  readonly chime: Chime;
  readonly onKeys: () => void;
  readonly onClose: () => void;
}

export function SettingsDialog({ textScale, onTextScale, chime, onKeys, onClose }: SettingsProps): ReactNode {
  return (
    <BoardDialog title={t('settings.title')} onClose={onClose}>
      <fieldset className="text-sizes">
        <legend>{t('settings.textSize')}</legend>
        <div className="row">
          {textScales.map((scale) => (
            <Button key={scale} aria-pressed={scale === textScale} onClick={() => onTextScale(scale)}>
              {t('settings.scale', { scale })}
            </Button>
          ))}
        </div>
      </fieldset>
      <LanguagePicker />
      <div className="row">
        <Button icon={chime.isOn ? Volume2 : VolumeX} aria-pressed={chime.isOn} onClick={chime.toggle}>
          {t('settings.chime')}
        </Button>
        {document.fullscreenEnabled && (
          <Button icon={Maximize} onClick={toggleFullScreen}>
            {t('settings.fullScreen')}
          </Button>
        )}
        <Button icon={Keyboard} onClick={onKeys}>
          {t('keys.title')}
        </Button>
      </div>
    </BoardDialog>
  );
}

export function KeysDialog({ onClose }: Pick<SettingsProps, 'onClose'>): ReactNode {
  return (
    <BoardDialog title={t('keys.title')} onClose={onClose}>
      <Facts facts={keyHelp()} />
    </BoardDialog>
  );
}
