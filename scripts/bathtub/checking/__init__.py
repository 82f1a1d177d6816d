"""`bathtub check`: another paper's table of fits is read, refitted, judged and written out."""
