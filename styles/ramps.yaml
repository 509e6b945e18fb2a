# Colour ramps, as evenly spaced stops from low values to high.

# Perceptually uniform, and readable with colour blindness or in grey (van der Walt and Smith 2015, CC0).
viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"]
magma: ["#000004", "#1d1147", "#51127c", "#832681", "#b73779", "#e75263", "#fc8961", "#fec488", "#fcfdbf"]
