# Colour ramps, as evenly spaced stops from low values to high.

# Perceptually uniform, and readable with colour blindness or in grey (van der Walt and Smith 2015, CC0).
viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"]
magma: ["#000004", "#1d1147", "#51127c", "#832681", "#b73779", "#e75263", "#fc8961", "#fec488", "#fcfdbf"]

# For signed values (ColorBrewer's RdBu, by Cynthia Brewer), with a grey middle that shows on white.
blue-red: ["#2166ac", "#4393c3", "#92c5de", "#dddddd", "#f4a582", "#d6604d", "#b2182b"]
