import type { Fault } from '../contracts.ts';

const checkNetwork = 'Check its power and its network cable.';

/** `problem` follows the printer's name in a sentence. */
export const faults: Record<Fault, { label: string; problem: string; advice: string }> = {
  Unreachable: { label: 'Off', problem: 'is off or cannot be reached', advice: checkNetwork },
  Silent: { label: 'No answer', problem: 'does not answer', advice: 'Switch it off and on again.' },
  NoPaper: { label: 'Out of paper', problem: 'is out of paper', advice: 'Put in a new roll.' },
  CoverOpen: { label: 'Cover open', problem: 'has its cover open', advice: 'Close the cover.' },
  Error: {
    label: 'Error',
    problem: 'reports an error',
    advice: 'Clear any paper jam, and switch it off and on again.',
  },
  Interrupted: { label: 'Interrupted', problem: 'did not finish a chit', advice: checkNetwork },
  OwnPort: {
    label: 'Wrong address',
    problem: "has the address of one of Ticketrail's own ports",
    advice: 'Correct it under Printers in the console.',
  },
};
