export const usualPrintPort = 9100;

export const printLimits = {
  ports: 20,
  /** To one port. */
  connections: 256,
  connectionsOfAddress: 128,
  bytesOfPort: 32 * 1024 * 1024,
  waitingSenders: 10,
  /** Of one sender. */
  heldJobs: 100,
  heldMebibytes: 2,
  eposJobs: 100,
  jobBytes: 2 * 1024 * 1024,
  commands: 100_000,
  characters: 40_000,
  rows: 1000,
  /** In dots, of which paper has 8 to the millimetre. */
  pictureWidth: 2048,
  pictureHeight: 16_000,
} as const;

/** What the bytes of a job do not say, and a real printer is set to. */
export interface PaperSettings {
  /** Guessed from each job when absent. */
  readonly columns?: number;
  /** For text that names no code page. */
  readonly encoding?: string;
  readonly cjkEncoding?: string;
}

/** For the double-byte text after `FS &`, which does not say which it is. */
export const cjkEncodings = {
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
} as const;

export const encodings = {
  cp437: 'USA',
  cp850: 'Western European',
  cp858: 'Western European, with €',
  cp1252: 'Western European, Windows',
  'iso8859-15': 'Western European, ISO',
  cp860: 'Portuguese',
  cp863: 'Canadian French',
  cp865: 'Nordic',
  cp861: 'Icelandic',
  cp852: 'Central European',
  cp1250: 'Central European, Windows',
  'iso8859-2': 'Central European, ISO',
  cp775: 'Baltic',
  cp1257: 'Baltic, Windows',
  cp857: 'Turkish',
  cp853: 'Turkish and Maltese',
  cp1254: 'Turkish, Windows',
  cp737: 'Greek',
  cp851: 'Greek, older',
  cp869: 'Greek, IBM',
  cp1253: 'Greek, Windows',
  'iso8859-7': 'Greek, ISO',
  cp866: 'Cyrillic',
  cp855: 'Cyrillic, IBM',
  cp1125: 'Ukrainian',
  cp1251: 'Cyrillic, Windows',
  cp862: 'Hebrew',
  cp1255: 'Hebrew, Windows',
  cp720: 'Arabic',
  cp864: 'Arabic, IBM',
  cp1256: 'Arabic, Windows',
  cp874: 'Thai',
  cp1258: 'Vietnamese',
  'utf-8': 'Unicode',
  ...cjkEncodings,
} as const;

const otherNames: Record<string, string> = {
  gbk: 'gb18030',
  gb2312: 'gb18030',
  cp936: 'gb18030',
  cp950: 'big5',
  sjis: 'shift_jis',
  cp932: 'shift_jis',
  cp949: 'euc-kr',
  ksc5601: 'euc-kr',
  tis620: 'cp874',
  latin1: 'cp1252',
  iso88591: 'cp1252',
};

const bare = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(windows|win|wpc|pc|ibm|)(?=\d)/, 'cp');

/** The name that the list has for it: Windows-1252 is cp1252, and GBK is gb18030. */
export const encodingNamed = (name: string, among: object): string | undefined =>
  Object.keys(among).find((known) => bare(known) === bare(name) || known === otherNames[bare(name)]);
