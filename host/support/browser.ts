import { spawn } from "node:child_process";
import { pathToFileURL } from "node:url";

/** A launcher that finds no browser fails at once. One that finds a browser may run for as long as that does. */
const LAUNCH_MS = 2000;

const LAUNCHERS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
  darwin: ["open"],
};

/** Opens a file in the user's own browser. Gives false if none could be started. */
export function openInBrowser(path: string): Promise<boolean> {
  const [program, ...args] = LAUNCHERS[process.platform] ?? ["xdg-open"];
  const launcher = spawn(program, [...args, pathToFileURL(path).href], { detached: true, stdio: "ignore" });
  launcher.unref();
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, LAUNCH_MS, true);
    const finish = (isOpen: boolean): void => {
      clearTimeout(timer);
      resolve(isOpen);
    };
    launcher.on("error", () => finish(false)).on("exit", (status) => finish(status === 0));
  });
}
