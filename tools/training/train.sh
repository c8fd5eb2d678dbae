#!/usr/bin/env bash
# Installs PyTorch and the fonts, and remakes models/ and the answers that the tests compare with.
# It goes on from the checkpoints in build/training if there are any. Arguments go to both runs; see --help.
set -euo pipefail
cd "$(dirname "$0")/../.."
source tools/setup/setup.sh
install_packages python3-torch libopenblas0-openmp python3-opencv python3-fonttools librecad-data \
  fonts-{adf-gillius,b612,beteckna,breip,bwht,cmu,comic-neue,crosextra-carlito,dejavu-core,dejavu-extra,dkg-handwriting} \
  fonts-{gnutypewriter,go,humor-sans,jura,klee,lato,league-spartan,liberation2,national-park,ocr-b,oldstandard} \
  fonts-{open-sans,opendin,osifont,paratype,play,quicksand,roadgeek,roboto-unhinted,routed-gothic,rufscript,sjfonts} \
  fonts-{texgyre,tomsontalks,urw-base35,yusei-magic}

# Each network has a core to itself.
export OMP_NUM_THREADS=1 PYTHONPATH=tools
/usr/bin/python3 -B -m training finder "$@" &
finder=$!
trap 'kill "$finder" 2>/dev/null || true' EXIT
/usr/bin/python3 -B -m training reader "$@"
wait "$finder"
