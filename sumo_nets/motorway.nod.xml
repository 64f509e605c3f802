<!-- 8 km eastbound: an exit and an entry at each of two interchanges, and a lane drop between. -->
<nodes>
    <node id="start" x="0" y="0"/>
    <node id="west_taper" x="1300" y="0"/>
    <node id="west_diverge" x="1500" y="0"/>
    <node id="west_merge" x="2000" y="0"/>
    <node id="west_merged" x="2250" y="0"/>
    <node id="lane_drop" x="3800" y="0"/>
    <node id="east_taper" x="5000" y="0"/>
    <node id="east_diverge" x="5200" y="0"/>
    <node id="east_merge" x="5800" y="0"/>
    <node id="east_merged" x="6050" y="0"/>
    <node id="end" x="8000" y="0"/>
    <node id="west_off_end" x="1720" y="-90"/>
    <node id="west_on_start" x="1780" y="-90"/>
    <node id="east_off_end" x="5400" y="-90"/>
    <node id="east_on_start" x="5450" y="-320"/>
    <node id="meter" x="5660" y="-45" type="traffic_light"/>
</nodes>
