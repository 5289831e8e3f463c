"""Which methods run on which instance, and in what order. Everything here works in the drawn order.

The paper's problem, with the paper's proof (`divide`, then `main_part`):

1. `scarce`: where copies are too few to serve everyone, assign those, and set them and their claimants aside.
2. `improve.scalings`: find the scalings with the tightest auxiliary bound. Not with --plain.
3. `paper`: run Algorithm 1 from those scalings, and work out the auxiliary bound. With --plain, that is all.
4. `improve`: raise the product by moves that keep prices.
5. `optimum.items`: branch and price. With --optimal to the end, and else briefly and only on a small instance.
6. `improve.envy`: try for EF1. If the ratio is still above 1.01, bid for one leaf of item prices.

Any rules, or --general-proof (`general`):

1. The compact LP with everyone served, and a MILP on its fractions, give prices, a bound and an allocation.
2. If that does not serve everyone: `served` finds and proves the greatest served weight, and step 1 is repeated with
   it. If no allocation obeys the limits, `conflict` proves that for as few of them as it can.
3. One pass of each agent's own search tightens the bound.
4. `optimum.pieces`: branch and price. With --optimal to the end, and else briefly on a small instance, or until the
   ratio is 1.01.
"""
