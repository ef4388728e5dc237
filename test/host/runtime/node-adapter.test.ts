import { setImmediate as settle } from "node:timers/promises";
import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { planAdapter } from "../../../host/plan/adapter";
import { NodeAdapter } from "../../../host/runtime/node-adapter";
import { Health } from "../../../shared/output/pacer";
import { showText } from "../../../shared/stage/stage";

/** On a clock of its own, with timers that fire at half their time and writes that end when told to. */
function adapter(...types) {
  const writes = [];
  let nowUs = 0;
  let timer;
  const node = new NodeAdapter(
    planAdapter(configure({ board: "host", displays: types.map((type) => ({ type })) })),
    {
      nowUs: () => nowUs,
      after: (delayUs, action) => (
        (timer = { atUs: nowUs + Math.ceil(delayUs / 2), action }),
        () => (timer = undefined)
      ),
      write: (line, bytes) =>
        new Promise((end) => writes.push({ line, length: bytes.length, atUs: nowUs, end })),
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
  return { node, writes, runTo, ...node.adapter.bridge };
}

test("a gap counts from the end of a late write, and an early timer does not shorten it", async () => {
  const { writes, runTo, stage } = adapter("horter");
  await runTo(20_000);
  showText(stage.views[0], Buffer.from("Next".padEnd(40)), 0, 0);
  await runTo(300_000);
  expect(writes).toHaveLength(1);
  writes[0].end();
  await runTo(600_000);
  expect(writes[1].atUs).toBeGreaterThanOrEqual(300_000 + (writes[0].length * 1e7) / 9600 + 10_000);
});

test("a write that hangs holds no other display up", async () => {
  const { writes, runTo, channels } = adapter("cdp", "cdp");
  for (let round = 1; round <= 10; round++) {
    await runTo(round * 50_000);
    for (const { line, end } of writes) if (line === 1) end();
  }
  expect(writes.filter(({ line }) => line === 0)).toHaveLength(1);
  expect(channels[1]).toMatchObject({ painter: { done: true }, pacer: { length: 0 } });
});

test("an ACK that overtakes the end of its write counts", async () => {
  const { node, writes, runTo, channels } = adapter("bd202");
  await runTo(1000);
  // The first write is ESC S, which has no answer.
  writes[0].end();
  await runTo(20_000);
  node.hear(0, Uint8Array.of(0x06));
  writes[1].end();
  await runTo(21_000);
  expect(channels[0].pacer).toMatchObject({ health: Health.Answering, faults: { strayReplies: 0 } });
});

test("a restart during a write paints all again, and winding down starts no frame", async () => {
  const { node, writes, runTo, channels } = adapter("horter");
  await runTo(20_000);
  node.restart(channels[0]);
  writes[0].end();
  await runTo(200_000);
  expect(writes.map(({ length }) => length)).toEqual([writes[0].length, writes[0].length]);
  node.windDown();
  writes[1].end();
  await runTo(20_000_000);
  expect(writes).toHaveLength(2);
});
