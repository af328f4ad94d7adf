// The layers of the source, each list from the top down. Nothing imports from a layer above its
// own. Names in one layer may import each other, as long as no cycle comes of it.

/** Stands for the files that lie directly in the folder. */
export const FILES = '*.ts';
/** Stands for every folder that is not named. None of them imports another. */
export const DOMAINS = '*/';

export const LAYERS = {
  src: [
    ['cli'],
    [FILES],
    ['api'],
    ['study', 'sweep', 'compare', 'check', 'control', 'export', 'slices', 'reference'],
    ['report', 'results', 'checkpoint'],
    ['master'],
    ['transport', 'scenario', 'fmi', 'ssp'],
    ['component'],
  ],
  'src/master': [
    [FILES],
    ['plan'],
    ['step'],
    ['schemes'],
    ['acceleration', 'multirate'],
    ['accounts'],
    ['network'],
  ],
  components: [['importers'], [FILES], [DOMAINS], ['building'], ['physics']],
};

/** The folders of src/ that may import components/. The rest take the catalog as an argument. */
export const KNOW_THE_CATALOG = ['cli', 'api'];

/** All of src/ that components/ may import. */
export const SDK = 'src/component/index.ts';
