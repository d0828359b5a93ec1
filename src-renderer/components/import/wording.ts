/** Messages name the command line's flag in brackets; the dialog has a field for each instead. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[^()]*\)/g, '');
}
