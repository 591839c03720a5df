#!/usr/bin/env bash
# A table of SICs on a Slurm cluster, one dimension to a task: sbatch --array=4-500 table.sbatch DIR
#
# DIR/D.txt gets the verified vector of the first orbit in dimension D. A task that is requeued or runs out of time
# carries on from its last class when it starts again, and one whose file exists does nothing. So the same command
# can be submitted until the table is whole.
#
#SBATCH --job-name=sic-table
#SBATCH --array=4-300
#SBATCH --cpus-per-task=1
#SBATCH --time=1:00:00
#SBATCH --requeue
set -euo pipefail

dimension=$SLURM_ARRAY_TASK_ID
file=$1/$dimension.txt
state=$1/unfinished-$dimension
if [ ! -e "$file" ]; then
  mkdir -p "$1"
  # Without --shard, the tasks of the array would take this for one construction, and share its classes.
  sic solve "$dimension" --orbit "$dimension.1.1" --shard 0/1 --run-dir "$state" -o "$file"
fi
rm -rf "$state"
