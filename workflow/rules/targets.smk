# Targets that gather several steps, such as a whole paper.

for name, target in pipeline.targets.items():
    if name != "all":

        rule:
            name:
                name
            input:
                target.files,
