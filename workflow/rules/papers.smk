def paper_module(wildcards):
    return f"papers.{wildcards.paper.replace('-', '_')}"


def earlier_results(wildcards):
    return [f"results/papers/{paper}/results.json" for paper in describe(PAPERS / wildcards.paper).builds_on]


rule build_reference:
    input:
        code=code("steps.build_reference"),
    output:
        library="results/reference/library.json",
        used="results/reference/liquids.csv",
        left_out="results/reference/left-out.csv",
    log:
        "results/logs/build_reference.log",
    priority: 2
    resources:
        mem_mb=800,
        runtime=5,
    params:
        versions("CoolProp", "chemicals", "numpy"),
    shell:
        "{STEP} build_reference {output:q} " + LOGGED


rule ingest_paper:
    input:
        data=lambda wildcards: files_in(PAPERS / wildcards.paper),
        code=code("steps.ingest_paper"),
    output:
        "results/papers/{paper}/ingested.json",
    log:
        "results/logs/ingest_paper/{paper}.log",
    localrule: True
    params:
        folder=lambda wildcards: str(PAPERS / wildcards.paper),
    shell:
        "{STEP} ingest_paper {output:q} {params.folder:q} " + LOGGED


rule calculate_paper:
    input:
        ingested=rules.ingest_paper.output,
        library=rules.build_reference.output.library,
        earlier=earlier_results,
        code=lambda wildcards: code("steps.calculate_paper", paper_module(wildcards)),
    output:
        results="results/papers/{paper}/results.json",
        recalculated="results/papers/{paper}/recalculated.json",
    log:
        "results/logs/calculate_paper/{paper}.log",
    localrule: True
    shell:
        "{STEP} calculate_paper {output:q} {input.ingested:q} {input.library:q} {input.earlier:q} " + LOGGED


rule audit_paper:
    input:
        recalculated=rules.calculate_paper.output.recalculated,
        ingested=rules.ingest_paper.output,
        library=rules.build_reference.output.library,
        earlier=earlier_results,
        code=lambda wildcards: code("steps.audit_paper", paper_module(wildcards)),
    output:
        "results/papers/{paper}/audit.json",
    log:
        "results/logs/audit_paper/{paper}.log",
    localrule: True
    shell:
        "{STEP} audit_paper {output:q} {input.recalculated:q} {input.ingested:q} {input.library:q} "
        "{input.earlier:q} " + LOGGED


rule collect_audit:
    input:
        audits=expand(rules.audit_paper.output, paper=settings.papers),
        code=code("steps.collect_audit"),
    output:
        "results/audit.csv",
    log:
        "results/logs/collect_audit.log",
    localrule: True
    shell:
        "{STEP} collect_audit {output:q} {input.audits:q} " + LOGGED
