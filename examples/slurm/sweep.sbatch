#!/bin/sh
#SBATCH --job-name=hnafast-sweep
#SBATCH --array=0-15
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --requeue
#
# Splits a sweep over a job array. The arguments are those of `hnafast sweep`, without -o:
#
#     job=$(sbatch --parsable sweep.sbatch --cantor 6 -k 100:10000:1000000)
#     sbatch --dependency=afterok:"$job" --wrap 'hnafast merge shards/part-*.npy -o sweep.h5'
#
# If tasks are killed or run out of time, submit the whole array again with the same arguments.
# Each task goes on from its last row, and those that had finished only check their files.
set -eu
mkdir -p shards
exec hnafast sweep "$@" --shard auto --threads "${SLURM_CPUS_PER_TASK:-1}" --resume -o 'shards/part-{shard}.npy'
