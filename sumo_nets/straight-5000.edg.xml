<edges>
    <edge id="entry" from="a" to="b" numLanes="2" speed="16.67" />
    <edge id="middle" from="b" to="c" numLanes="2" speed="16.67" />
    <edge id="exit" from="c" to="d" numLanes="2" speed="16.67" />
</edges>
