import type { ColumnPart } from "./columnParts.ts";
import { keyOf } from "./fields.ts";

const words = (text: string): string[] => text.split(" ");
const withIds = (stems: string): string[] =>
  words(stems).flatMap((stem) => ["id", "", "s", "ids", "no", "number", "index", "idx"].map((end) => stem + end));
const withNames = (stems: string): string[] =>
  words(stems).flatMap((stem) => [...withIds(stem), `${stem}name`, `${stem}label`]);

/** Where a table has several titles of one part, the earliest here wins: PhyClone's clone_id, not its cluster_id. */
const TITLES: readonly (readonly [ColumnPart, readonly string[]])[] = [
  ["mutation", withNames("mutation mut variant snv ssm alteration event character")],
  ["leaf", [...withNames("leaf cell tip taxon"), ...words("leaves taxa barcode cellbarcode cellbc")]],
  [
    "clone",
    [
      ...words("treecluster clusterassignment cloneassignment"),
      ...withIds("clone subclone cluster node population"),
      ...words("assignment pyclonecluster originalcluster"),
    ],
  ],
  ["gene", words("hugosymbol gene genes genename genesymbol symbol hugo generefgene geneid")],
  [
    "name",
    words("shownname displayname display newname newlabel rename alias label name clonename clonelabel clustername"),
  ],
  ["group", words("group groups category class celltype type lineage subtype pathway annotation")],
  ["colour", words("colour color colours colors col fill hex hexcolor hexcolour clonecolor clonecolour fillcolor")],
  [
    "driver",
    words("driver isdriver drivers drivermut drivermutation drivermutations drivergene drivergenes driverstatus"),
  ],
  ["sample", [...withNames("sample region timepoint biopsy"), ...words("tumorsamplebarcode site time day")]],
  [
    "ccf",
    words(
      "meanccf postdpccfmean clustccfmean ccf ccfmean clusterccf ccfphylo cancercellfraction cellularprevalence cellularfrequency phi ccfobs",
    ),
  ],
  [
    "prevalence",
    words("clonalprev clonalprevalence prevalence prev cloneproportion cloneproportionsdefault proportion abundance"),
  ],
  ["cells", words("ncells numcells cellcount numberofcells")],
  ["chromosome", words("chromosome chrom chr")],
  ["position", words("startposition position pos start")],
  ["patient", withNames("patient case tumour tumor donor")],
  ["tree", withNames("tree topology solution")],
  ["weight", words("weight count probability prob posterior niter")],
];

const BY_KEY = new Map(TITLES.flatMap(([part, keys]) => keys.map((key, rank) => [key, { part, rank }] as const)));

/** The part that a title speaks for, and its rank among the titles of that part. */
export const meaningOf = (title: string): { part: ColumnPart; rank: number } | undefined =>
  BY_KEY.get(keyOf(title).replace(/(percent|pct)$/, ""));

/** A share of a sample, without saying whether it counts the clones below. */
export const isVagueShare = (title: string): boolean =>
  /^(clon(e|al))?(freq(uency)?|frac(tion)?|value|share|percent(age)?|pct|f)$/.test(keyOf(title));

/** Numbers that are no share of a sample, whatever their size. */
export const isOtherMeasure = (title: string): boolean =>
  /vaf|count|depth|reads|length|score|purity|ploidy|copy|error|prob|weight|rank|size|mut(ation)?s\b/i.test(title) ||
  /(^|[^a-z])(n|num|ci|sd|std|low|high|cn|af|ref|alt|age|end|index|id)([^a-z\d]|$)|^column 1$|^unnamed/i.test(title);

const MEASURE = /(?:^|[ _.:(-]+)(ccf|prev(?:alence)?|proportion)(?:$|[ _.:)-]+)/i;

/** What a column with a title such as `CCF_R1` or `R1.prevalence` measures. */
export function measureIn(title: string): "ccf" | "prevalence" | undefined {
  const word = MEASURE.exec(title)?.[1].toLowerCase();
  return word === undefined ? undefined : word === "ccf" ? word : "prevalence";
}

export const sampleIn = (title: string): string =>
  title
    .replace(MEASURE, " ")
    .replace(/\(?%\)?/, "")
    .trim() || title;
