import { translator } from '../../../i18n/translator.ts';
import en from './en.ts';

export const t = translator('waiter', en);
