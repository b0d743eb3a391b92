label: Grosse 1965
authors: A. V. Grosse
title: Critical viscosities of the alkali metals
question: How viscous is a metal at its critical point?
