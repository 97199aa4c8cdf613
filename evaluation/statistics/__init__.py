"""Agreement, outliers, correlation and consensus (Borg and Gatt 2014, section 4). No Django."""
