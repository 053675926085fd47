/** Electron puts the name of the channel before what the main process said. */
export const reasonOf = ({ message }: Error): string => message.replace(/^Error invoking.*?: \w+: /, '');
