const NEVER_TREES =
  /\.(png|jpe?g|gif|tiff?|svg|pdf|e?ps|html?|css|md|rst|tex|log|err|std(err|out)|py[c]?|ipynb|r|rmd|sh|pl|nf|smk|wdl|ya?ml|toml|ini|cfg|bam|bai|cram|vcf|fa(st[aq])?|h5|hdf5|pkl|pickle|rds|rdata|sbm\.json)(\.gz)?$|(^|\/)(readme|licen[cs]e|makefile|snakefile)(\.txt)?$/i;

/** What systems leave behind, and their users never see. */
export const isHidden = (path: string): boolean => /(^|\/)(\.[^./]|__MACOSX(\/|$))/.test(path);

/** Logs and scripts go by their names, since their lines could pass for edges. */
export const isNeverTrees = (path: string): boolean => NEVER_TREES.test(path);
