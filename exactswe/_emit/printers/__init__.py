"""The float64 kernel as a source file in another language. Start at `files.source`.

program     reads what an entry point needs, with its comments
lowering    rewrites each function in the few forms that both languages have
names       gives everything a name that is legal and its own
printer     what the languages share, in c and fortran
templates/  each file's heading and entry points
"""
