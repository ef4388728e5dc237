// A board's first call unpacks its image, in millions of instructions. Each image is unpacked once a run.
import * as original from "../../../host/simulation/thumb-machine";
import { once } from "../cache";

export * from "../../../host/simulation/thumb-machine";

export class ThumbMachine extends original.ThumbMachine {
  private scratchAt;
  private lastPlaced;

  scratch(bytes) {
    return (this.scratchAt = super.scratch(bytes));
  }

  place(bytes) {
    return super.place((this.lastPlaced = bytes));
  }

  /** Only `unpack` is given scratch memory. It reads the image, or the firmware that has just been placed. */
  call(image, offset, values) {
    if (values[2] === undefined || values[2] !== this.scratchAt) return super.call(image, offset, values);
    const key = [
      "unpack",
      ...[image, this.lastPlaced ?? []].map((bytes) => Buffer.from(bytes).toString("hex")),
    ];
    const { result, unpacked } = once([...key, offset, values.join()], () => ({
      result: super.call(image, offset, values),
      unpacked: image,
    }));
    image.set(unpacked);
    this.memory.setScratch(0);
    return result;
  }
}
