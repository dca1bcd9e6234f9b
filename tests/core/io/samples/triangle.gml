Creator "hand"
# A parallel link, a self-loop and mixed units.
graph
[
  label "R&D &quot;net&quot;"
  stats [ nodes 3 links 5 ]
  node [ id 10 label "K&ouml;ln" Longitude 6.96 Latitude 50.94 ]
  node [ id 20 name "M&#225;laga" lon -4.42 lat 36.72 ]
  node [ id 30 label "Zürich" Longitude "8.54" Latitude "47.37" graphics [ x 1 y 2 ] ]
  edge [ source 10 target 20 bandwidth 1.2 bandwidthUnits "Gb/s" km 1800 ]
  edge [ source 10 target 30 bandwidth 10 bandwidthUnits "Mbps" km 400 ]
  edge [ source 30 target 10 bandwidth 20 bandwidthUnits "Mbps" km 400 ]
  edge [ source 20 target 20 bandwidth 5 bandwidthUnits "Mbps" km 0 ]
  edge [ source 20 target 30 bandwidth 45.2 bandwidthUnits "Mbps" km 1600 ]
]
