import cyrillic from "@fontsource-variable/inter/files/inter-cyrillic-wght-normal.woff2?url";
import greek from "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2?url";
import latinExtended from "@fontsource-variable/inter/files/inter-latin-ext-wght-normal.woff2?url";
import latin from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url";
import type { Figure } from "../../drawing/marks.ts";
import { type Plate, standalone } from "../../drawing/print/plate.ts";
import { svgText } from "../../drawing/print/svgText.ts";
import { provenanceShown } from "../../state/shown.ts";
import { download, fileNameOf } from "./download.ts";
import { useGround } from "./ground.ts";

const PNG_SCALE = 3;
/** Browsers refuse a canvas much larger than this. */
const LONGEST_SIDE = 12_000;

const FONT_PARTS = [
  { url: latin, first: 0, last: 0xffff },
  { url: latinExtended, first: 0x100, last: 0x2af },
  { url: greek, first: 0x370, last: 0x3ff },
  { url: cyrillic, first: 0x400, last: 0x4ff },
];

async function dataUrl(url: string): Promise<string> {
  const bytes = new Uint8Array(await (await fetch(url)).arrayBuffer());
  return `data:font/woff2;base64,${btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))}`;
}

async function fontFaces({ marks }: Figure): Promise<string> {
  const codes = [...new Set(marks.map((mark) => mark.text ?? "").join(""))].map((character) => character.charCodeAt(0));
  const needed = FONT_PARTS.filter(({ first, last }) => codes.some((code) => code >= first && code <= last));
  const faces = needed.map(async ({ url, first, last }) => {
    const span = `U+${first.toString(16)}-${last.toString(16)}`;
    return `@font-face{font-family:"Inter Variable";font-weight:100 900;unicode-range:${span};src:url(${await dataUrl(url)})}`;
  });
  return (await Promise.all(faces)).join("");
}

async function toSvg(given: Plate): Promise<string> {
  const plate = { ...given, provenance: given.provenance ?? provenanceShown() };
  return svgText(plate, { ...useGround.getState(), fontFaces: await fontFaces(standalone(plate)) });
}

export async function saveSvg(name: string, plate: Plate): Promise<void> {
  download(`${fileNameOf(name)}.svg`, await toSvg(plate), "image/svg+xml");
}

export async function savePng(name: string, plate: Plate): Promise<void> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([await toSvg(plate)], { type: "image/svg+xml" }));
  try {
    await image.decode();
    const { naturalWidth: width, naturalHeight: height } = image;
    const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(width, height));
    const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    download(`${fileNameOf(name)}.png`, await canvas.convertToBlob(), "image/png");
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
