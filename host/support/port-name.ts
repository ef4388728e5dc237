/**
 * Gives the same text for every spelling of one serial port. Use it to compare names, not to open a port.
 * Windows takes COM3, com3 and \\.\COM3. macOS has both /dev/cu.NAME and /dev/tty.NAME for each device.
 */
export function portKey(name: string): string {
  const windowsName = /^(?:\\\\\.\\)?(com\d+):?$/i.exec(name)?.[1];
  if (windowsName !== undefined) return windowsName.toUpperCase();
  return /^usb:/i.test(name) ? name.toLowerCase() : name.replace(/^\/dev\/cu\./, "/dev/tty.");
}
