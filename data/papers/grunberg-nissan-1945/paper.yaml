label: Grunberg and Nissan 1945
authors: L. Grunberg and A. H. Nissan
title: Viscosity at high rates of shear
