<?xml version="1.0" encoding="UTF-8"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <meta><unit>MBITPERSEC</unit></meta>
 <networkStructure>
  <nodes coordinatesType="geographical">
   <node id="Köln"><coordinates><x>6.96</x><y>50.94</y></coordinates></node>
   <node id="Málaga"><coordinates><x>-4.42</x><y>36.72</y></coordinates></node>
   <node id="Zürich"><coordinates><x>8.54</x><y>47.37</y></coordinates></node>
  </nodes>
  <links>
   <link id="L1"><source>Köln</source><target>Málaga</target>
    <additionalModules><addModule><capacity>155</capacity><cost>10</cost></addModule></additionalModules>
    <preInstalledModule><capacity>1200</capacity></preInstalledModule></link>
   <link id="L2"><source>Köln</source><target>Zürich</target><preInstalledModule><capacity>30</capacity></preInstalledModule></link>
   <link id="L3"><source>Málaga</source><target>Zürich</target><preInstalledModule><capacity>45</capacity></preInstalledModule></link>
  </links>
 </networkStructure>
 <demands>
  <demand id="D1"><source>Köln</source><target>Málaga</target><demandValue> 1100.5 </demandValue>
   <admissiblePaths>
    <admissiblePath id="P1"><linkId>L2</linkId><linkId>L3</linkId></admissiblePath>
    <admissiblePath id="P2"><linkId>L1</linkId></admissiblePath>
   </admissiblePaths></demand>
  <demand id="D2"><source>Köln</source><target>Zürich</target><demandValue>20.25</demandValue><maxPathLength>1</maxPathLength></demand>
  <demand id="D3"><source>Málaga</source><target>Zürich</target><demandValue>40</demandValue></demand>
 </demands>
</network>
