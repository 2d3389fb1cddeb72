/** A flag as it can be pasted into a shell. Its value comes from someone's sheet, and must stay text there. */
export function flagText(name: string, value: string): string {
  if (/^[\p{L}\p{N}_.=/+-]+$/u.test(value)) return `--${name}=${value}`;
  // These mean the same to sh, PowerShell and cmd.
  if (!/["“”„$`\\!%]/.test(value)) return `--${name}="${value}"`;
  const inner =
    process.platform === 'win32' ? value.replace(/['‘’‚‛]/g, '$&$&') : value.replaceAll("'", "'\\''");
  return `--${name}='${inner}'`;
}
