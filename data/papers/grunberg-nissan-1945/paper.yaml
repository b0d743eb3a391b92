label: Grunberg and Nissan 1945
authors: L. Grunberg and A. H. Nissan
title: Viscosity of ordinary liquids at high rates of shear
question: Does even an ordinary liquid thin if it is sheared fast enough?
