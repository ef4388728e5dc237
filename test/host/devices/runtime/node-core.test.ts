import { setImmediate as settle } from "node:timers/promises";
import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { planCore } from "../../../../host/toolchain/plan/core";
import { NodeCore } from "../../../../host/devices/runtime/node-core";
import { Health } from "../../../../shared/output/pacer";
import { showText } from "../../../../shared/selector/selector";

/** On a clock of its own, with timers that fire at half their time and writes that end when told to. */
function core(...types) {
  const writes = [];
  let nowUs = 0;
  let timer;
  const node = new NodeCore(
    planCore(configure({ board: "host", displays: types.map((type) => ({ type })) })),
    {
      nowUs: () => nowUs,
      after: (delayUs, action) => (
        (timer = { atUs: nowUs + Math.ceil(delayUs / 2), action }),
        () => (timer = undefined)
      ),
      write: (port, bytes) =>
        new Promise((end) => writes.push({ port, length: bytes.length, atUs: nowUs, end })),
    },
  );
  const runTo = async (endUs) => {
    await settle();
    while (timer && timer.atUs <= endUs) {
      nowUs = timer.atUs;
      timer.action();
    }
    nowUs = endUs;
  };
  return { node, writes, runTo, ...node.core.bridge };
}

test("a gap counts from the end of a late write, and an early timer does not shorten it", async () => {
  const { writes, runTo, selector } = core("horter");
  await runTo(20_000);
  showText(selector.contents[0], Buffer.from("Next".padEnd(40)), 0, 0);
  await runTo(300_000);
  expect(writes).toHaveLength(1);
  writes[0].end();
  await runTo(600_000);
  expect(writes[1].atUs).toBeGreaterThanOrEqual(300_000 + (writes[0].length * 1e7) / 9600 + 10_000);
});

test("a write that hangs holds no other display up", async () => {
  const { writes, runTo, outputs } = core("cdp", "cdp");
  for (let round = 1; round <= 10; round++) {
    await runTo(round * 50_000);
    for (const { port, end } of writes) if (port === 1) end();
  }
  expect(writes.filter(({ port }) => port === 0)).toHaveLength(1);
  expect(outputs[1]).toMatchObject({ painter: { done: true }, pacer: { length: 0 } });
});

test("an ACK that overtakes the end of its write counts", async () => {
  const { node, writes, runTo, outputs } = core("bd202");
  await runTo(1000);
  // The first write is ESC S, which has no answer.
  writes[0].end();
  await runTo(20_000);
  node.receive(0, Uint8Array.of(0x06));
  writes[1].end();
  await runTo(21_000);
  expect(outputs[0].pacer).toMatchObject({ health: Health.Answering, faults: { strayReplies: 0 } });
});

test("a restart during a write paints all again, and winding down starts no frame", async () => {
  const { node, writes, runTo, outputs } = core("horter");
  await runTo(20_000);
  node.restart(outputs[0]);
  writes[0].end();
  await runTo(200_000);
  expect(writes.map(({ length }) => length)).toEqual([writes[0].length, writes[0].length]);
  node.windDown();
  writes[1].end();
  await runTo(20_000_000);
  expect(writes).toHaveLength(2);
});

test("a stall of the program does not finish a screen whose rest is waiting to be read", () => {
  let nowUs = 0;
  const node = new NodeCore(planCore(configure({ board: "host", pos: {}, displays: [{ type: "cdp" }] })), {
    nowUs: () => nowUs,
    after: () => () => {},
    write: () => {},
  });
  const shown = () => String(Buffer.from(node.core.bridge.selector.contents[0].screen.cells)).trim();
  node.receive(0, Buffer.from("\x0cTotal 12"));
  nowUs = 3_000_000;
  node.wake();
  expect(shown()).toBe("");
  nowUs += 2000;
  node.receive(0, Buffer.from("9.99"));
  for (; nowUs < 4_000_000; nowUs += 1000) node.wake();
  expect(shown()).toBe("Total 129.99");
});
