// Node compiles code when it first runs, which would make the first update several times slower than the rest.
import { ServiceClient } from "./control/client";
import { jsonOf } from "./http/routes";
import { readMessage } from "./message";

/** Takes most of an update's way, and changes nothing. */
export async function rehearseUpdate(socketPath: string): Promise<void> {
  for (const sample of ['{"lines": ["Total 1.00"]}', '{"amount": 1}'])
    readMessage(jsonOf(Buffer.from(sample)));
  await ServiceClient.onSocket(socketPath).identify();
}
