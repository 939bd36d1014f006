"""From what a user typed, in a workbook, a project file or a table of sites, to sound input values."""
