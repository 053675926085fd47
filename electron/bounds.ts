import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { app, type BrowserWindow, type Rectangle, screen } from 'electron';

interface Placement {
  readonly bounds: Partial<Rectangle>;
  readonly isMaximized: boolean;
}

const format = 1;
const settleMs = 400;
const framingMs = 2000;
const thickestFrame = 64;
/** How much of the title bar must be on a screen for the window to be dragged. */
const grip = { width: 120, height: 24 };

const file = (): string => join(app.getPath('userData'), 'window.json');

function read(): { bounds: Rectangle; isMaximized: boolean } | undefined {
  try {
    const saved = JSON.parse(readFileSync(file(), 'utf8')) as Rectangle & { isMaximized?: unknown };
    const { x, y, width, height, isMaximized } = saved;
    if (![x, y, width, height].every(Number.isInteger)) return undefined;
    return { bounds: { x, y, width, height }, isMaximized: isMaximized === true };
  } catch {
    return undefined;
  }
}

const canGrip = ({ x, y, width }: Rectangle, area: Rectangle): boolean =>
  Math.min(x + width, area.x + area.width) - Math.max(x, area.x) >= grip.width &&
  y >= area.y - grip.height &&
  y <= area.y + area.height - grip.height;

/** Where the window last was or, if that screen has gone, the middle of the main one. */
export function savedPlacement(): Placement {
  const saved = read();
  const display = saved && screen.getAllDisplays().find(({ workArea }) => canGrip(saved.bounds, workArea));
  const { workArea } = display ?? screen.getPrimaryDisplay();
  const { width, height } = saved?.bounds ?? { width: 1280, height: 820 };
  return {
    bounds: {
      ...(display && saved.bounds),
      width: Math.min(width, workArea.width),
      height: Math.min(height, workArea.height),
    },
    isMaximized: saved?.isMaximized ?? false,
  };
}

/**
 * Some X11 window managers put the frame where they are asked to, and report the place of what is inside it.
 * Saved as reported, the window would creep down by its title bar at each launch.
 */
function measureFrame(window: BrowserWindow): { x: number; y: number } {
  const frame = { x: 0, y: 0 };
  const asked = window.getBounds();
  const measure = (): void => {
    if (window.isDestroyed()) return;
    const { x, y, width } = window.getNormalBounds();
    const shift = { x: x - asked.x, y: y - asked.y };
    const isFrame =
      width === asked.width && Object.values(shift).every((by) => by >= 0 && by <= thickestFrame);
    if (isFrame) Object.assign(frame, shift);
  };
  // The window manager answers in its own time.
  const stop = (): void => void window.off('move', measure);
  if (process.platform === 'linux')
    window.on('move', measure).once('show', () => setTimeout(stop, framingMs));
  return frame;
}

/** Saves soon after each move, so that a power cut forgets nothing. Gives the way to save at once. */
export function rememberPlacement(window: BrowserWindow): () => void {
  const frame = measureFrame(window);
  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    if (!timer || window.isDestroyed()) return;
    clearTimeout(timer);
    timer = undefined;
    try {
      const { x, y, ...size } = window.getNormalBounds();
      const placement = {
        format,
        x: x - frame.x,
        y: y - frame.y,
        ...size,
        isMaximized: window.isMaximized(),
      };
      writeFileSync(file(), JSON.stringify(placement));
    } catch {
      // The store has already warned of a full disk, and the window's place is not worth another warning.
    }
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save, settleMs);
  };
  window.on('resize', saveSoon).on('move', saveSoon).on('maximize', saveSoon).on('unmaximize', saveSoon);
  return save;
}
