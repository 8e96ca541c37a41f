/** The engine's messages name the command line's flag for a remedy in brackets. Here a control does that job. */
export const withoutFlags = (message: string): string => message.replace(/ \((?:solve )?--[a-z][^)]*\)/g, '');
