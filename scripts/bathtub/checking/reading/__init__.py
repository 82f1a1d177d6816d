"""The first step: the file of a printed table becomes a `TableOfFits`. Nothing is fitted."""
