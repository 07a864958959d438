#!/usr/bin/env bash
# One shard of a campaign, as a task of a Slurm job array that counts from 1:
#
#   sbatch --array=1-20 tools/benchmarks/slurm.sh RESULTS_FOLDER FILES... [FLAGS OF echelon bench...]
#   echelon bench RESULTS_FOLDER --output all.csv --reference data/published/2e-vrptw.csv
#
# The second command merges the shards. Submit the same array again to finish tasks that ran out of time.
# ECHELON names the program if it is not on the PATH.
#SBATCH --job-name=echelon-bench
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=04:00:00
set -euo pipefail

folder=${1:?usage: sbatch --array=1-N slurm.sh RESULTS_FOLDER FILES... [FLAGS...]}
shift
shard=${SLURM_ARRAY_TASK_ID:?this script runs as a job array: sbatch --array=1-N}
mkdir -p "$folder"
exec "${ECHELON:-echelon}" bench "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$SLURM_ARRAY_TASK_MAX" --output "$folder/shard-$shard.csv"
