"""The exact optimum and its proof: branch and price on the configuration LP, whose duals are item prices."""
