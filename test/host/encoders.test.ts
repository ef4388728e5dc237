import { build } from "esbuild";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { cdp, encode, EncodeError, horter } from "../../host/encoders";
import { ROOT } from "../support/cli";

test("the entry bundles for a browser, and its enums exist where nothing of Node does", async () => {
  const { outputFiles } = await build({
    entryPoints: [`${ROOT}host/encoders.ts`],
    bundle: true,
    platform: "browser",
    globalName: "encoders",
    write: false,
  });
  const use = `const { cd109, encode } = encoders;
    encode((out, at) => cd109.setLabelLamp(out, at, cd109.Label.Total, cd109.DEFAULT_READINGS)).join()`;
  expect(runInNewContext(`${outputFiles[0].text}\n${use}`)).toBe([0x1b, 0x73, 0x32].join());
});

test("encode chains commands, and throws where an encoder gives an error", () => {
  const chain = encode((out, at) => horter.endCommands(out, horter.moveTo(out, horter.clear(out, at), 1, 2)));
  expect(Buffer.from(chain).toString()).toBe("\\CLR\\GO:02,01;");
  expect(cdp.clear(new Uint8Array(0), 0)).toBe(EncodeError.NoRoom);
  expect(() => encode((out, at) => cdp.moveTo(out, at, 21, 1, 20))).toThrow(/does not allow/);
  expect(() => encode((out, at) => horter.text(out, at, new Uint8Array(256).fill(65), 0, 256))).toThrow(
    /too long/,
  );
});
