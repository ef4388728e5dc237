// The BD-202's three saved screens. They are shown in turn, each whole, so no amount is ever cut.
import { shiftRight } from "../../base/arithmetic";
import { copyBytes } from "../../base/bytes/index";
import type { Decoder } from "../decoder-state";
import { createBlankCells } from "../../screen/screen";
import { clearScreen } from "../terminal/editing";
import { addEffect, startEffect } from "./effect";

const LAYERS = 3;
const LAYER_SHOWN_US = 3_000_000;

function nextLayer(decoder: Decoder): boolean {
  const layers = decoder.effects.layers!;
  do layers.current = (layers.current + 1) % LAYERS;
  while (shiftRight(layers.playing, layers.current) % 2 === 0);
  return true;
}

function drawLayer(decoder: Decoder): void {
  const size = decoder.terminal.size;
  copyBytes(
    decoder.terminal.screen.cells,
    0,
    decoder.effects.layers!.cells,
    decoder.effects.layers!.current * size,
    size,
  );
}

export function addLayers(decoder: Decoder): void {
  decoder.effects.layers = {
    effect: addEffect(decoder, nextLayer, drawLayer),
    cells: createBlankCells(LAYERS * decoder.terminal.size),
    playing: 1,
    current: 0,
  };
}

/** Layers count from 0. */
export function saveLayer(decoder: Decoder, layer: number): void {
  const terminal = decoder.terminal;
  copyBytes(decoder.effects.layers!.cells, layer * terminal.size, terminal.cells, 0, terminal.size);
}

function stopLayers(decoder: Decoder): void {
  decoder.before = undefined;
  decoder.effects.layers!.effect.on = false;
}

export function playLayers(decoder: Decoder, playing: number): void {
  const layers = decoder.effects.layers!;
  clearScreen(decoder.terminal);
  layers.playing = playing;
  layers.current = LAYERS - 1;
  nextLayer(decoder);
  startEffect(decoder, layers.effect, LAYER_SHOWN_US);
  decoder.before = stopLayers;
}
