# Colour ramps, as evenly spaced stops from low values to high.

# Perceptually uniform, and readable with colour blindness or in grey (van der Walt and Smith 2015, CC0).
viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"]
magma: ["#000004", "#1d1147", "#51127c", "#832681", "#b73779", "#e75263", "#fc8961", "#fec488", "#fcfdbf"]

# For signed values (ColorBrewer's RdBu, by Cynthia Brewer), with a grey middle that shows on white.
blue-red: ["#2166ac", "#4393c3", "#92c5de", "#dddddd", "#f4a582", "#d6604d", "#b2182b"]

# The field's custom. Its lightness rises and falls, which makes edges where the data have none.
rainbow: ["#1a1a9e", "#0060ff", "#00c8f0", "#00c060", "#90dc00", "#ffe600", "#ff8c00", "#ee1c1c", "#c000a8"]
rainbow-reversed: ["#c000a8", "#ee1c1c", "#ff8c00", "#ffe600", "#90dc00", "#00c060", "#00c8f0", "#0060ff", "#1a1a9e"]
