#!/usr/bin/env bash
# A census on a Slurm cluster: sbatch census.sbatch DIMENSION TRIALS DIR, then at any time: sic collect DIR
#
# Each task of the array takes its own shard of the trials, and as many threads as it has CPUs. A task that is
# requeued or runs out of time carries on from its last record when it starts again: submit the same command, or
# only the unfinished tasks, with --array=2 for example.
#
#SBATCH --job-name=sic-census
#SBATCH --array=0-3
#SBATCH --cpus-per-task=1
#SBATCH --time=24:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

# With exec, Slurm's SIGTERM reaches sic itself, which then writes its last record.
exec sic census "$1" --symmetry zauner --trials "$2" --run-dir "$3"
