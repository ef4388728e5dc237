export interface Log {
  inform(text: string): void;
  warn(text: string): void;
}

/** Each line starts with the time. Control characters go, since a line may quote what a caller sent. */
export function timedLog(write: (line: string) => void): Log {
  const log = (prefix: string, text: string): void => {
    for (const line of text.split("\n"))
      write(`${new Date().toISOString()} ${prefix}${line.replace(/\p{Cc}/gu, " ")}\n`);
  };
  return { inform: (text) => log("", text), warn: (text) => log("warning: ", text) };
}
