#!/bin/bash
# Runs a study on a Slurm cluster: sbatch study.sbatch STUDY DIR
# If the time runs out, submit it again: it goes on where it was. Options of sbatch replace those below.
#SBATCH --job-name=drumlab-study
#SBATCH --ntasks=16
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=02:00:00
exec mpirun drumlab-cli study "$1" --out "$2" --threads "$SLURM_CPUS_PER_TASK"
