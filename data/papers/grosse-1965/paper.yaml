label: Grosse 1965
authors: A. V. Grosse
title: Critical viscosities of the alkali metals
