import { expect, test } from "vitest";
import { assemble } from "../../../../host/toolchain/thumb/assemble";

function halfwords(source) {
  const words = new Uint16Array(assemble(source).code.buffer);
  return [...words].map((word) => word.toString(16).padStart(4, "0")).join(" ");
}

const filler = (count) => "movs r1, r1\n".repeat(count);

test.each([
  ["movs r2, r5", "002a"],
  ["lsls r1, r2, #31", "07d1"],
  ["lsrs r3, r3, #1", "085b"],
  ["asrs r0, r7, #3", "10f8"],
  ["adds r0, r1, r2", "1888"],
  ["subs r7, r6, r5", "1b77"],
  ["adds r0, r4, #7", "1de0"],
  ["subs r0, r4, #1", "1e60"],
  ["movs r3, #255", "23ff"],
  ["cmp r5, #18", "2d12"],
  ["adds r0, #124", "307c"],
  ["subs r4, #10", "3c0a"],
  ["asrs r0, r1", "4108"],
  ["sbcs r1, r2", "4191"],
  ["add r0, r1", "4408"],
  ["ands r0, r1", "4008"],
  ["eors r0, r1", "4048"],
  ["lsls r0, r1", "4088"],
  ["orrs r0, r1", "4308"],
  ["mvns r0, r1", "43c8"],
  ["negs r1, r0", "4241"],
  ["cmp r0, r1", "4288"],
  ["muls r0, r6", "4370"],
  ["add r1, r12", "4461"],
  ["mov r4, pc", "467c"],
  ["mov r8, r4", "46a0"],
  ["bx lr", "4770"],
  ["bx r1", "4708"],
  ["lsrs r0, r1", "40c8"],
  ["mov r4, sp", "466c"],
  ["mov sp, r5", "46ad"],
  ["ldr r1, [r2]", "6811"],
  ["wfe", "bf20"],
  ["dsb", "f3bf 8f4f"],
  ["isb", "f3bf 8f6f"],
  ["msr msp, r1", "f381 8808"],
  ["ldr r0, word\nldr r1, word\nword:\n.word #-2", "4800 4900 fffe ffff"],
  ["ldr r0, word\nldr r1, word\nwfe\n.balign 4\nword:\n.word #1", "4801 4901 bf20 46c0 0001 0000"],
  ["blx r3", "4798"],
  ["str r1, [r0, #124]", "67c1"],
  ["ldr r0, [r4, #4]", "6860"],
  ["strb r6, [r2, #4]", "7116"],
  ["ldrb r0, [r0, #31]", "7fc0"],
  ["strh r3, [r1, #2]", "804b"],
  ["ldrh r2, [r0, #2]", "8842"],
  ["str r0, [sp, #1020]", "90ff"],
  ["ldr r7, [sp, #8]", "9f02"],
  ["add sp, #16", "b004"],
  ["sub sp, #508", "b0ff"],
  ["push {r4-r7, lr}", "b5f0"],
  ["pop {r0, r4, pc}", "bd11"],
  ["here:\nb here", "e7fe"],
  ["here:\nble here", "ddfe"],
  ["here:\nbl here", "f7ff fffe"],
  ["bl there\nbx lr @ a comment\nthere:", "f000 f801 4770"],
  ["bx lr\n.balign 4\n.balign 4", "4770 46c0"],
])("%j is %s", (source, expected) => expect(halfwords(source)).toBe(expected));

test("gives both bytes of a label", () => {
  expect(halfwords(`movs r0, #:lower8_15:far\nadds r0, #:lower0_7:far\n${filler(0x90)}far:`)).toMatch(
    /^2001 3024/,
  );
});

test.each([
  ["beq", 128, "d07f 0009"],
  ["beq", 129, "d100 e080"],
  ["b", 1024, "e3ff 0009"],
  ["b", 1025, "f000 fc01"],
  ["blt", 1025, "da01 f000 fc01"],
])("%s over %d instructions is %s", (branch, count, expected) => {
  expect(halfwords(`${branch} far\n${filler(count)}far:`).slice(0, expected.length)).toBe(expected);
});

test.each([
  "movs r0, #256",
  "movs r0, #-1",
  "adds r0, r1, #8",
  "ldr r0, [r1, #2]",
  "ldr r0, [r1, #128]",
  "lsrs r0, r0, #0",
  "lsls r0, r0, #32",
  "adds r8, r0, r1",
  "push {r8}",
  "push {pc}",
  "pop {lr}",
  "b nowhere",
  "udiv r0, r0, r1",
])("refuses %s", (line) => expect(() => assemble(line)).toThrow(`Cannot assemble "${line}"`));

test("refuses a label that is defined twice", () => {
  expect(() => assemble("here:\nbx lr\nhere:")).toThrow("defined twice");
});
