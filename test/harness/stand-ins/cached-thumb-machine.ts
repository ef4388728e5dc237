// A board's first call unpacks its image, in millions of instructions. Each image is unpacked once a run.
import * as original from "../../../host/simulation/thumb-machine";
import { once } from "../cache";

export * from "../../../host/simulation/thumb-machine";

export class ThumbMachine extends original.ThumbMachine {
  private unpacksNext = false;

  /** Only `unpack` needs scratch memory, and it reads nothing else but the image. */
  scratch(bytes) {
    this.unpacksNext = true;
    return super.scratch(bytes);
  }

  call(image, ...rest) {
    if (!this.unpacksNext) return super.call(image, ...rest);
    this.unpacksNext = false;
    const key = ["unpack", Buffer.from(image).toString("hex"), JSON.stringify(rest)];
    const { result, unpacked } = once(key, () => ({ result: super.call(image, ...rest), unpacked: image }));
    image.set(unpacked);
    return result;
  }
}
