#!/usr/bin/env bash
# slurm.sh start|stop FOLDER: a real one-node SLURM on loopback, with all its files in FOLDER. Needs root.
# To use it, set SLURM_CONF=FOLDER/slurm.conf and put FOLDER/bin first on PATH.
set -euo pipefail
folder=$2
export SLURM_CONF=$folder/slurm.conf PATH=$PATH:/usr/sbin

start() {
    host=$(hostname -s)
    # The daemons listen on whatever the host name resolves to.
    if [[ $(getent ahostsv4 "$host" | awk 'NR == 1 { print $1 }') != 127.0.0.1 ]]; then
        echo "Not starting SLURM: the host name $host does not resolve to 127.0.0.1." >&2
        exit 1
    fi
    mkdir -p "$folder"/{bin,state,spool}
    cat >"$SLURM_CONF" <<CONF
ClusterName=local
SlurmctldHost=$host(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.sock
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
MinJobAge=3600
ReturnToService=2
EnforcePartLimits=ALL
MailProg=/bin/true
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES MaxTime=INFINITE State=UP
CONF
    # Snakemake's job step drops SLURM_CONF, which a site with its file in /etc does not need.
    printf '#!/bin/sh\nSLURM_CONF=%q exec %q "$@"\n' "$SLURM_CONF" "$(command -v srun)" >"$folder/bin/srun"
    chmod +x "$folder/bin/srun"
    mungekey --create --keyfile "$folder/munge.key"
    munged --force --socket "$folder/munge.sock" --key-file "$folder/munge.key" --pid-file "$folder/munged.pid" \
        --log-file "$folder/munged.log" --seed-file "$folder/munged.seed"
    slurmctld -c -f "$SLURM_CONF"
    slurmd -c -f "$SLURM_CONF"
    for _ in {1..60}; do
        [[ $(sinfo --noheader --format %T) == idle ]] && return
        sleep 0.5
    done
    tail "$folder"/*.log >&2
    exit 1
}

stop() {
    [[ ! -f $folder/slurmctld.pid ]] || scancel --partition main || true
    for daemon in slurmd slurmctld munged; do
        [[ -f $folder/$daemon.pid ]] || continue
        pid=$(<"$folder/$daemon.pid")
        kill "$pid" || continue
        timeout 10 tail --pid "$pid" --sleep-interval 0.1 --follow /dev/null || true
    done
}

case $1 in
start | stop) "$1" ;;
*) exit 2 ;;
esac
