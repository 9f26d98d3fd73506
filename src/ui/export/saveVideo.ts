import { scaleLinear } from "d3-scale";
import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
} from "mediabunny";
import { clamp, range, sumOf } from "../../core/collections.ts";
import { boxPath, filled, type Mark } from "../../drawing/marks.ts";
import { FONT_FAMILY, resolveColour } from "../../drawing/palette.ts";
import type { Video } from "../../drawing/print/strip.ts";
import type { SlowExport } from "../../state/jobs/slowExport.ts";
import { download } from "./download.ts";
import { useGround } from "./ground.ts";

const QUALITY = new Quality({ bitrate: 2_500_000 });
const FRAME_RATE = 30;
const SECONDS_PER_MOVE = 1.4;
/** A longer sequence is played faster, to fit. */
const LONGEST_SECONDS = 90;
const STILL_SECONDS = 0.8;

/** It is MP4 where the browser can encode H.264, and otherwise WebM. */
export async function saveVideo({ paces, marksAt, ...size }: Video, slow: SlowExport): Promise<void> {
  if (!isSecureContext)
    throw new Error("video needs https, and this page came over plain http. The strip of frames works everywhere.");
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], { ...size, quality: QUALITY });
  if (!codec) throw new Error("this browser cannot encode video. The strip of frames works everywhere.");
  const format = codec === "avc" ? new Mp4OutputFormat({ fastStart: "in-memory" }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const canvas = new OffscreenCanvas(size.width, size.height);
  const source = new CanvasSource(canvas, { codec, quality: QUALITY });
  output.addVideoTrack(source, { frameRate: FRAME_RATE });
  await output.start();

  const ends = [0];
  for (const pace of paces) ends.push(ends[ends.length - 1] + pace);
  const positionAt = scaleLinear(ends, range(ends.length));
  const total = sumOf(paces);
  const seconds = clamp(total * SECONDS_PER_MOVE, 0.1, LONGEST_SECONDS);
  const frameCount = Math.ceil((seconds + 2 * STILL_SECONDS) * FRAME_RATE);
  const paint = painter(canvas.getContext("2d") as OffscreenCanvasRenderingContext2D);
  for (let frame = 0; frame < frameCount; frame++) {
    if (slow.signal.aborted) return output.cancel();
    if (frame % 15 === 0) slow.report(frame / frameCount);
    const position = total && positionAt(total * clamp((frame / FRAME_RATE - STILL_SECONDS) / seconds, 0, 1));
    for (const mark of [filled("ground", boxPath(0, 0, size.width, size.height), "ground"), ...marksAt(position)])
      paint(mark);
    await source.add(frame / FRAME_RATE, 1 / FRAME_RATE);
  }
  await output.finalize();
  if (!slow.signal.aborted)
    download(`moves${format.fileExtension}`, output.target.buffer as ArrayBuffer, format.mimeType);
}

/** Paints a tree's paths and text straight on a canvas, which is many times faster than an SVG image for each frame. */
function painter(context: OffscreenCanvasRenderingContext2D): (mark: Mark) => void {
  const { isDark } = useGround.getState();
  const resolve = (value: string | number): string => resolveColour(value, isDark);
  context.lineJoin = "round";
  // Any spacing turns ligatures off, for which a canvas has no setting.
  context.letterSpacing = "0.01px";
  return ({ attributes, text }) => {
    const { d, x, y, fill, stroke, opacity = 1, "text-anchor": anchor } = attributes;
    context.setTransform(matrixOf(String(attributes.transform ?? "")));
    context.globalAlpha = Number(opacity);
    context.fillStyle = resolve(fill);
    if (text !== undefined) {
      context.font = `${attributes["font-weight"] ?? 400} ${attributes["font-size"]}px ${FONT_FAMILY}`;
      context.textAlign = anchor === "middle" ? "center" : anchor === "end" ? "end" : "start";
      context.fillText(text, Number(x), Number(y));
      return;
    }
    const path = new Path2D(String(d));
    if (fill !== "none") context.fill(path);
    if (!stroke) return;
    context.strokeStyle = resolve(stroke);
    context.lineCap = attributes["stroke-linecap"] === "butt" ? "butt" : "round";
    context.lineWidth = Number(attributes["stroke-width"]);
    context.setLineDash(
      String(attributes["stroke-dasharray"] ?? "")
        .split(" ")
        .filter(Boolean)
        .map(Number),
    );
    context.stroke(path);
  };
}

/** CSS wants units, and has no turn about a point. */
function matrixOf(transform: string): DOMMatrix {
  return new DOMMatrix(
    transform
      .replace(/translate\((.+?),(.+?)\)/, "translate($1px,$2px)")
      .replace(
        /rotate\((\S+) (\S+) (\S+)\)/,
        (_, angle, x, y) => `translate(${x}px,${y}px) rotate(${angle}deg) translate(${-x}px,${-y}px)`,
      ),
  );
}
