import { chmodSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { polebridge, scratch } from "../../../support/cli";

test.runIf(process.platform === "linux")(
  "setup writes the page to the home folder, and hands it to the browser",
  async () => {
    const file = scratch();
    chmodSync(file("xdg-open", `#!/bin/sh\nprintf %s "$1" > "${file("opened")}"\nexit 3\n`), 0o755);
    const { status, stderr } = await polebridge(["setup"], { env: { HOME: file(""), PATH: file("") } });
    expect([status, stderr]).toEqual([0, expect.stringContaining("Open that file in Chrome or Edge")]);
    expect(readFileSync(file("opened"), "utf8")).toBe(String(pathToFileURL(file("polebridge-setup.html"))));
    expect(readFileSync(file("polebridge-setup.html"), "utf8")).toContain("<title>polebridge set-up</title>");
  },
);
