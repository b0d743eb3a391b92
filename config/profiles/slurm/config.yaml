executor: slurm
jobs: 50
local-cores: 2
# Shared file systems can be slow to show a job's output.
latency-wait: 60
# squeue works everywhere; sacct needs accounting. The jobs are short, so look early.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 8

# Yours to set, here or with --default-resources slurm_account=NAME slurm_partition=NAME.
# Without them, the cluster's defaults hold.
# default-resources:
#   slurm_account: NAME
#   slurm_partition: NAME
