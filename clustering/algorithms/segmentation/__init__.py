"""The `segmentation` method: section 3 of Borg and Gatt (2014), one module for each stage."""
