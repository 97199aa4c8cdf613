"""Label affixes by their function (Can and Manandhar 2013). Start from ``labelling``."""
