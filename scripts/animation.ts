import gifenc from "gifenc";
import { PNG } from "pngjs";

const COLOURS = 63;

/** A looping GIF of screenshots. Each frame holds only what changed, which keeps it small. */
export function loopingGif(frames: readonly { png: Buffer; ms: number }[]): Uint8Array {
  const images = frames.map(({ png }) => PNG.sync.read(png));
  const sample = Buffer.concat(images.filter((_, rank) => rank % 5 === 0).map(({ data }) => data));
  const palette: number[][] = gifenc.quantize(new Uint8Array(sample), COLOURS);
  const unchanged = palette.length;
  const gif = gifenc.GIFEncoder();
  let before: Uint8Array | undefined;
  images.forEach(({ data, width, height }, rank) => {
    const pixels: Uint8Array = gifenc.applyPalette(new Uint8Array(data), palette);
    const changes = pixels.map((pixel, at) => (pixel === before?.[at] ? unchanged : pixel));
    const options = { transparent: rank > 0, transparentIndex: unchanged, dispose: 1, delay: frames[rank].ms };
    gif.writeFrame(changes, width, height, { ...options, palette: rank === 0 ? [...palette, [0, 0, 0]] : undefined });
    before = pixels;
  });
  gif.finish();
  return gif.bytes();
}
