// An adapter's settings slot holds the image that the board reads, then a line end, then what the host
// needs in order to make another: so `push` and `status` need no configuration file.
import { unzlibSync, zlibSync } from "fflate";
import { Repertoire } from "../../text/characters/repertoire";
import type { Configuration } from "../../config/configuration";
import { configure } from "../../config/load";
import { PolebridgeError, type Warn } from "../../support/errors";
import { RELEASE } from "../../support/package-root";
import { repertoireOf } from "../plan/core";
import { MANIFEST_DICTIONARY } from "./manifest-dictionary";
import { settingsImage } from "./settings-image";

/** Version 2 is version 1 deflated against a dictionary, for a board that is short of flash. */
const MANIFEST_VERSIONS = { plain: 1, compact: 2 };
/** In the second byte of a zlib stream. */
const DICTIONARY_FLAG = 0x20;
const LIMIT_BYTES = 2 ** 20;

export interface Manifest {
  /** Of the polebridge that built the firmware. */
  release: string;
  configuration: Configuration;
  /** The firmware's own, which a later release might choose otherwise. */
  repertoire: Repertoire;
}

export function manifestOf(configuration: Configuration): Manifest {
  return { release: RELEASE, configuration, repertoire: repertoireOf(configuration) };
}

export function writeSettingsSlot({ release, configuration, repertoire }: Manifest, warn?: Warn): Uint8Array {
  const isCompact = configuration.board.espruino?.isStm32 === true;
  const stored = {
    version: isCompact ? MANIFEST_VERSIONS.compact : MANIFEST_VERSIONS.plain,
    release,
    settings: configuration.settings,
    characters: repertoire.characters.join(""),
  };
  return Buffer.concat([
    Buffer.from(`${settingsImage(configuration, repertoire, warn)}\n`),
    // Node's zlib and a browser's deflate differently. This library gives the same bytes in both.
    zlibSync(Buffer.from(JSON.stringify(stored)), {
      level: 9,
      dictionary: isCompact ? MANIFEST_DICTIONARY : undefined,
    }),
  ]);
}

export function readSettingsSlot(image: Uint8Array): Manifest {
  const deflated = image.subarray(image.indexOf(0x0a) + 1);
  const dictionary = deflated[1] & DICTIONARY_FLAG ? MANIFEST_DICTIONARY : undefined;
  const json = unzlibSync(deflated, { out: new Uint8Array(LIMIT_BYTES), dictionary });
  const stored = JSON.parse(Buffer.from(json).toString());
  if (!Object.values(MANIFEST_VERSIONS).includes(stored.version))
    throw new PolebridgeError(
      "BAD_DATA",
      `The adapter was set up by polebridge ${stored.release}, which is newer than this one. Update polebridge.`,
    );
  return {
    release: stored.release,
    configuration: configure(stored.settings),
    repertoire: new Repertoire([...stored.characters]),
  };
}
